<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/cartwright/Cartwright/z80">
    <file>carnivore2-menu.bin</file>
    <file>yamanooto-menu.bin</file>
    <file>yamanooto-routines.bin</file>
    <file>cwupdate.com</file>
    <file>disk-guard.bin</file>
    <file>menu-font.bin</file>
    <file>bricks.rom</file>
    <file>music-box.rom</file>
    <file>night-drive.rom</file>
    <file>plasma.rom</file>
  </gresource>
</gresources>
