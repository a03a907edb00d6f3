<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="org.cartwright.Cartwright" path="/org/cartwright/Cartwright/">
    <key name="window-size" type="(ii)">
      <default>(1200, 800)</default>
      <summary>Width and height of a new window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether a new window is maximised</summary>
    </key>
    <key name="preview-share" type="d">
      <range min="0.1" max="0.9"/>
      <default>0.42</default>
      <summary>The share of the window's width that the preview takes</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>URIs of the images last opened or saved, the latest first</summary>
    </key>
    <key name="cartridge" type="s">
      <default>"carnivore2"</default>
      <summary>The cartridge that a new image is for</summary>
    </key>
    <key name="machine" type="s">
      <default>"msx2+"</default>
      <summary>The MSX to preview and check on: msx1, msx2, msx2+ or an openMSX machine</summary>
    </key>
    <key name="machine-slot" type="s">
      <default>""</default>
      <summary>The cartridge’s slot, such as 2 or 2-1, or nothing for the first</summary>
    </key>
    <key name="card" type="s">
      <default>""</default>
      <summary>A card image or folder for the preview and the check</summary>
    </key>
    <key name="bios-folder" type="s">
      <default>""</default>
      <summary>A folder with the user's own BIOS ROMs, or nothing for C-BIOS</summary>
    </key>
    <key name="volume" type="d">
      <range min="0" max="1"/>
      <default>0.8</default>
      <summary>Loudness of the preview</summary>
    </key>
    <key name="yamanooto-core" type="s">
      <choices>
        <choice value="2024"/>
        <choice value="2025"/>
      </choices>
      <default>"2024"</default>
      <summary>The version of the Yamanooto's circuit that the preview emulates</summary>
    </key>
    <key name="collection-sources" type="aay">
      <default>[]</default>
      <summary>Folders and archives of the Collection</summary>
    </key>
    <key name="collection-visible" type="b">
      <default>true</default>
      <summary>Whether the Collection is shown</summary>
    </key>
    <key name="collection-grid" type="b">
      <default>false</default>
      <summary>Whether the Collection is a grid of title screens</summary>
    </key>
    <key name="collection-preview-share" type="d">
      <range min="0.1" max="0.9"/>
      <default>0.3</default>
      <summary>The preview’s share of the width while the Collection is shown</summary>
    </key>
  </schema>
</schemalist>
