"""Feeding a machine through a serial port."""
