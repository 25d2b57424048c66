"""What every fishery offers beyond what its file holds."""
