"""Drives LibreOffice through UNO, which gives every bit of a cell's number."""

import contextlib
import os
import subprocess
import time
from pathlib import Path

import uno
from com.sun.star.beans import NamedValue, PropertyValue
from com.sun.star.connection import NoConnectException


def options(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def encryption(password):
    values = NamedValue("OOXPassword", password), NamedValue("CryptoType", "Standard")
    return uno.Any("[]com.sun.star.beans.NamedValue", values)


class Office:
    def __init__(self, desktop):
        self.desktop = desktop

    def open(self, name, **others):
        url = Path(name).resolve().as_uri()
        return self.desktop.loadComponentFromURL(url, "_blank", 0, options(Hidden=True, **others))

    def convert(self, name, to, file_filter="Calc MS Excel 2007 XML", **others):
        """Opens a file, calculates it, and saves it under another name."""
        document = self.open(name)
        document.calculateAll()
        document.storeToURL(Path(to).resolve().as_uri(), options(FilterName=file_filter, **others))
        document.close(True)
        return to

    def values(self, name):
        """The first sheet's cells. Each is a float or a string."""
        document = self.open(name)
        cursor = document.Sheets[0].createCursor()
        cursor.gotoEndOfUsedArea(True)
        values = [list(row) for row in cursor.getDataArray()]
        document.close(True)
        return values


@contextlib.contextmanager
def office():
    """A LibreOffice of our own, which listens only on a pipe."""
    link = f"pipe,name=toolc{os.getpid()};urp;"
    profile = Path("profile").resolve().as_uri()
    command = ["soffice", "--headless", "--norestore", f"-env:UserInstallation={profile}"]
    process = subprocess.Popen([*command, f"--accept={link}"], start_new_session=True)
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    try:
        deadline = time.monotonic() + 300
        while True:
            try:
                context = resolver.resolve(f"uno:{link}StarOffice.ComponentContext")
                break
            except NoConnectException:
                assert process.poll() is None and time.monotonic() < deadline, "no LibreOffice"
                time.sleep(0.1)
        desktop = context.ServiceManager.createInstance("com.sun.star.frame.Desktop")
        yield Office(desktop)
        desktop.terminate()
        process.wait(60)
    finally:
        if process.poll() is None:
            os.killpg(process.pid, 9)
