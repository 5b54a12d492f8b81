"""This package finds for ``fristbot doctor`` what is wrong, and says how to mend it."""
