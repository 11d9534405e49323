"""Time and memory of polar_sage. Run with ``make bench``; ``docs/performance.rst`` has the method and the figures."""
