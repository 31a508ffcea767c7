"""The way to the Java engine: its process, the connections to it, and the messages that cross them."""
