"""What the workflow needs besides science: config, job lists and code dependencies."""
