<?xml version="1.0" encoding="UTF-8"?>
<LexicalResource dtdVersion="16">
  <Lexicon>
    <feat att="language" val="vot"/>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma><feat att="writtenForm" val="noorikkõ"/></Lemma>
      <WordForm><feat att="writtenForm" val="noorikkõ"/><feat att="grammaticalNumber" val="singular"/></WordForm>
    </LexicalEntry>
  </Lexicon>
</LexicalResource>
