"""This package is a made-up family: rack space, rented for a fixed term."""
