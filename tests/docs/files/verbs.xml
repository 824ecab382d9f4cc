<?xml version="1.0" encoding="UTF-8"?>
<signs>
  <fs>
    <f name="PHON">ذَهَبَ</f> <f name="MAJ">verb</f> <f name="RADICAL">ذ ه ب</f>
  </fs>
</signs>
