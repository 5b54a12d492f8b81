"""One folder for each family, and ``family``, which says what a family is asked."""
