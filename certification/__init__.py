"""What every certification scheme shares. Knows no scheme by name."""
