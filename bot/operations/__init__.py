"""The operations are what the product does. The catalogue finds each module here by itself."""
