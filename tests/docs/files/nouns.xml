<?xml version="1.0" encoding="UTF-8"?>
<signs>
  <fs>
    <f name="PHON">قَلَم</f> <f name="MAJ">noun</f> <f name="RADICAL">ق ل م</f>
  </fs>
</signs>
