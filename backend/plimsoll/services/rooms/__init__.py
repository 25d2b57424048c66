"""Meetings: a shortlist, the people who weigh it, and what they decide."""
