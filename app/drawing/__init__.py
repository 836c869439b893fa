"""Charts and templates that the served pages and the local reports share. Private."""
