"""The steel that a slab needs: for each face and direction, the meshes that suit it, and links at columns."""
