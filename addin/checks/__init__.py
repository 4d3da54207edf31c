"""What `addin doctor` tries out. Each trial runs in a process of its own, so that it may crash or hang."""
