"""A user's own graphs and size tables among a method's inputs."""
