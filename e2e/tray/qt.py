"""A Qt tray icon of one colour. It prints what happens to it, and runs each line of its input as Python."""
import sys
from PyQt5.QtCore import QSocketNotifier
from PyQt5.QtGui import QColor, QIcon, QPixmap
from PyQt5.QtWidgets import QApplication, QMenu, QSystemTrayIcon


def say(text):
    print(text, flush=True)


def paint(colour):
    pixmap = QPixmap(64, 64)
    pixmap.fill(QColor(colour))
    tray.setIcon(QIcon(pixmap))


def command(menu, label):
    action = menu.addAction(label)
    action.triggered.connect(lambda: say(f'chose {label}'))
    return action


def fill_recent():
    recent.clear()
    command(recent, 'notes.txt')


app = QApplication(['qt'])
menu = QMenu()
play = command(menu, '&Play')
play.setShortcut('Ctrl+P')
play.setIcon(QIcon('/usr/share/icons/Adwaita/48x48/places/folder-music.png'))
recent = menu.addMenu('Recent')
recent.aboutToShow.connect(fill_recent)

tray = QSystemTrayIcon()
paint(sys.argv[1])
tray.setToolTip('Player')
tray.setContextMenu(menu)
tray.activated.connect(lambda reason: say({tray.Trigger: 'activated', tray.MiddleClick: 'middle'}.get(reason)))
tray.show()

commands = QSocketNotifier(0, QSocketNotifier.Read)
commands.activated.connect(lambda: exec(sys.stdin.buffer.raw.readline() or 'app.quit()', globals()))
app.exec()
