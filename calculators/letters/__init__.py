"""Write the letters that several families send."""
