// Imported for its effect by both test runners and by the testbed: neither this process nor what it starts outside a
// session can then reach the buses of the machine, whose logind could shut it down.
process.env.DBUS_SESSION_BUS_ADDRESS = 'unix:path=/nonexistent/session-bus';
process.env.DBUS_SYSTEM_BUS_ADDRESS = 'unix:path=/nonexistent/system-bus';
