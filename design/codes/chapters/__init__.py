"""What a regulation must say of one kind of member or action, beyond the sections and bars of `protocol`."""
