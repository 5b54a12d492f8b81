"""This package has a folder for each family. The module ``family`` says what a family is asked."""
