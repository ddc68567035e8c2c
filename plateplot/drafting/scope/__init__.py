"""What a plate shows of the sphere, and in which projection, before it has a size."""
