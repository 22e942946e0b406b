"""An equation with its conditions and parameters: from the general solution to the function that the user will plot."""
