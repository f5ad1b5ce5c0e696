"""An Ayatana AppIndicator. It prints what happens to it, and runs each line of its input as Python."""
import sys
import time
import gi

gi.require_version('Gtk', '3.0')
gi.require_version('AyatanaAppIndicator3', '0.1')
from gi.repository import AyatanaAppIndicator3 as Ayatana, Gio, GLib, Gtk


def say(text):
    print(text, flush=True)


def add(menu, entry):
    menu.append(entry)
    entry.show()
    return entry


def command(menu, label):
    entry = add(menu, Gtk.MenuItem.new_with_mnemonic(label))
    entry.connect('activate', lambda _: say(f'chose {label}'))
    return entry


menu = Gtk.Menu()
open_entry = command(menu, '_Open')
command(menu, 'Sync now').set_sensitive(False)
add(menu, Gtk.SeparatorMenuItem())
add(menu, Gtk.CheckMenuItem(label='Notifications', active=True)).connect(
    'toggled', lambda entry: say(f'notifications {entry.get_active()}'))
speeds = Gtk.Menu()
slow = add(speeds, Gtk.RadioMenuItem(label='Slow', active=True))
add(speeds, Gtk.RadioMenuItem(label='Fast', group=slow)).connect(
    'toggled', lambda entry: say(f'fast {entry.get_active()}'))
add(menu, Gtk.MenuItem(label='Speed')).set_submenu(speeds)
add(menu, Gtk.SeparatorMenuItem())
command(menu, 'Quit')

# libayatana-appindicator 0.5.92 never registers if it hears of the watcher before a thread of its own has fetched
# the bus ("g_dbus_proxy_new: assertion failed"). So the bus is ready beforehand, and that thread gets a head start.
bus = Gio.bus_get_sync(Gio.BusType.SESSION)
indicator = Ayatana.Indicator.new('indicator', sys.argv[1], Ayatana.IndicatorCategory.APPLICATION_STATUS)
if len(sys.argv) > 2:
    indicator.set_icon_theme_path(sys.argv[2])
indicator.set_title('Indicator')
indicator.set_menu(menu)
indicator.set_secondary_activate_target(open_entry)
indicator.set_status(Ayatana.IndicatorStatus.ACTIVE)
indicator.connect('scroll-event', lambda _, steps, direction: say(f'scrolled {direction.value_nick}'))


def obey(*_):
    line = sys.stdin.buffer.raw.readline()
    exec(line, globals())
    return bool(line)


GLib.io_add_watch(0, GLib.PRIORITY_DEFAULT, GLib.IO_IN, obey)
time.sleep(0.3)
Gtk.main()
