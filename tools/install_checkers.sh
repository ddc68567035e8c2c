#!/usr/bin/env bash
# The outside programs that the tests compare with, on Debian 12: hp2xx, rsvg-convert, pdftoppm and LinuxCNC's rs274.
set -euo pipefail
cd "$(dirname "$0")/.."
as_root=$([ "$(id -u)" = 0 ] || echo sudo)

$as_root apt-get update -qq
$as_root apt-get install -y -qq hp2xx librsvg2-bin poppler-utils libedit2 libpython3.11 libtirpc3 >/dev/null

# Unpacked rather than installed, which spares its 143 dependencies.
mkdir -p .checkers
cd .checkers
apt-get download -qq linuxcnc-uspace libboost-python1.74.0
for package in *.deb; do dpkg -x "$package" linuxcnc; done
rm ./*.deb
