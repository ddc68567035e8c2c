"""Writers and readers, one to a file."""
