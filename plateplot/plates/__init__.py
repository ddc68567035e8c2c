"""One module or package for each kind of plate: a spec goes in, a drawing comes out."""
