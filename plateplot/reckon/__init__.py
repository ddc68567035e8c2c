"""Commands that print figures and make no plate."""
