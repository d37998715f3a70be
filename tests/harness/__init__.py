"""What the mount tests and the benchmark share."""
