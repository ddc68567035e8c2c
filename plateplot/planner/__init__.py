"""From a drawing to ordered moves for one machine."""
