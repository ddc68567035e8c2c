"""A reader for each kind of map file. Each gives a `Dataset` in the file's own coordinates."""
