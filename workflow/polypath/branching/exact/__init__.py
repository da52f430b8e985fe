"""The first-passage law without sampling: hit chances iterated on a radial grid."""
