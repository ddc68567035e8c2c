"""The whole way from a spec to files on disk."""
