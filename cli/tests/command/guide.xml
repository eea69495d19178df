<?xml version="1.0" encoding="UTF-8"?>
<!-- A made-up guide in BDEW's shape, with one remark and one example that contradicts it. -->
<M_REQOTE>
  <S_UNH Name="Kopf" Counter="0010" Level="0" MaxRep_Specification="1" Status_Specification="M">
    <D_0062 Name="Referenz" Status_Specification="M" Format_Specification="an..14"/>
    <C_S009 Name="Kennung" Status_Specification="M">
      <D_0065 Name="Typ" Status_Specification="M" Format_Specification="an..6"><Code Name="Anfrage">REQOTE</Code></D_0065>
      <D_0052 Name="Version" Status_Specification="M" Format_Specification="an..3"><Code Name="Entwurf">D</Code></D_0052>
      <D_0054 Name="Freigabe" Status_Specification="M" Format_Specification="an..3"><Code Name="Ausgabe">10A</Code></D_0054>
      <D_0051 Name="Organisation" Status_Specification="M" Format_Specification="an..2"><Code Name="UN">UN</Code></D_0051>
      <D_0057 Name="Anwendungscode" Status_Specification="R" Format_Specification="an..6"><Code Name="Version">9.9</Code></D_0057>
    </C_S009>
  </S_UNH>
  <S_BGM Name="Beginn der Nachricht" Counter="0020" Level="0" MaxRep_Specification="1" Status_Specification="M" Example="BGM+999+A1'" Description="Jede Nummer darf nur einmal vergeben werden.">
    <C_C002 Name="Name" Status_Specification="R">
      <D_1001 Name="Art" Status_Specification="R" Format_Specification="an..3"><Code Name="Anfrage">311</Code><Code Name="Abrechnung">Z29</Code></D_1001>
    </C_C002>
    <C_C106 Name="Identifikation" Status_Specification="R">
      <D_1004 Name="Kennzeichen" Status_Specification="R" Format_Specification="an..35"/>
    </C_C106>
  </S_BGM>
  <S_UNT Name="Ende" Counter="9990" Level="0" MaxRep_Specification="1" Status_Specification="M">
    <D_0074 Name="Anzahl" Status_Specification="M" Format_Specification="n..6"/>
    <D_0062 Name="Referenz" Status_Specification="M" Format_Specification="an..14"/>
  </S_UNT>
</M_REQOTE>
