"""What the algorithms return: immutable data, which `planaria.checkers` can verify."""
