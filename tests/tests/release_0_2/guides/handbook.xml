<!-- Pins release 0.2. Never edit this file: later releases must pass it unchanged. -->
<AHB Versionsnummer="2">
  <AWF Pruefidentifikator="17001" Beschreibung="Kauf">
    <M_ORDERS>
      <S_DTM Name="Termin" AHB_Status="Muss [1]">
        <C_C507>
          <D_2005><Code AHB_Status="X">2</Code></D_2005>
          <D_2380 AHB_Status="X"/>
        </C_C507>
      </S_DTM>
    </M_ORDERS>
  </AWF>
  <Bedingungen>
    <Bedingung Nummer="[1]">Wenn der Mond über dem Deich steht</Bedingung>
  </Bedingungen>
  <Pakete/>
</AHB>
