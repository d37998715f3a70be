<?xml version="1.0" encoding="UTF-8"?>
<!-- Types that the desktop does not know by itself, so that "Open with" can offer relicfs. -->
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-babyl">
    <comment>Babyl mailbox</comment>
    <sub-class-of type="text/plain"/>
    <magic>
      <match type="string" offset="0" value="BABYL OPTIONS:"/>
      <match type="string" offset="0" value="Babyl Options:"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-laurel-mail">
    <comment>Laurel or Lafite mailbox</comment>
    <sub-class-of type="text/plain"/>
    <magic>
      <match type="string" offset="0" value="*start*\r"/>
      <match type="string" offset="0" value="*start*\n"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-commodore-disk-image">
    <comment>Commodore disk image</comment>
    <generic-icon name="media-floppy"/>
    <glob pattern="*.d64"/>
    <glob pattern="*.d71"/>
    <glob pattern="*.d81"/>
  </mime-type>
  <mime-type type="application/x-geos-convert">
    <comment>GEOS file</comment>
    <magic>
      <match type="string" offset="33" value=" formatted GEOS file"/>
    </magic>
  </mime-type>
  <mime-type type="application/x-alto-disk-image">
    <comment>Xerox Alto disk image</comment>
    <generic-icon name="drive-harddisk"/>
    <glob pattern="*.altodisk"/>
    <glob pattern="*.bfs" weight="40"/>
    <glob pattern="*.dsk" weight="40"/>
  </mime-type>
</mime-info>
