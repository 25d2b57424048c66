"""Rules in closed-loop simulation, and what they achieve."""
