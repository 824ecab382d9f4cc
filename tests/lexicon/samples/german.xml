<?xml version="1.0" encoding="UTF-8"?>
<LexicalResource dtdVersion="16">
  <GlobalInformation><feat att="languageCoding" val="ISO 639-3"/></GlobalInformation>
  <Lexicon>
    <feat att="language" val="deu"/>
    <LexicalEntry morphologicalPatterns="weak">
      <feat att="partOfSpeech" val="verb"/>
      <feat att="register" val="everyday"/>
      <Lemma><feat att="writtenForm" val="machen"/></Lemma>
      <Sense><Definition><feat att="text" val="to make"/></Definition></Sense>
    </LexicalEntry>
    <LexicalEntry>
      <feat att="partOfSpeech" val="noun"/>
      <Lemma><feat att="writtenForm" val="Maus"/></Lemma>
      <WordForm><feat att="writtenForm" val="Maus"/><feat att="grammaticalNumber" val="singular"/></WordForm>
      <WordForm><feat att="writtenForm" val="Mäuse"/><feat att="grammaticalNumber" val="plural"/></WordForm>
    </LexicalEntry>
    <MorphologicalPattern id="weak">
      <TransformSet>
        <Process><feat att="operator" val="addLemma"/></Process>
        <GrammaticalFeatures><feat att="verbFormMood" val="infinitive"/></GrammaticalFeatures>
      </TransformSet>
      <TransformSet>
        <Process><feat att="operator" val="addLemma"/></Process>
        <Process><feat att="operator" val="removeAfter"/><feat att="numValue" val="2"/></Process>
        <Process><feat att="operator" val="addAfter"/><feat att="stringValue" val="te"/></Process>
        <GrammaticalFeatures><feat att="grammaticalTense" val="past"/></GrammaticalFeatures>
      </TransformSet>
    </MorphologicalPattern>
  </Lexicon>
</LexicalResource>
