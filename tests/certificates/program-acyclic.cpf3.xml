<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem><cpfVersion>3.0</cpfVersion><lookupTables/><input><lts><initial><locationId>f</locationId></initial>
<transition><transitionId>1</transitionId><source><locationId>f</locationId></source><target><locationId>g</locationId></target><formula><conjunction></conjunction></formula></transition></lts></input><property><termination/></property><answer><yes/></answer><proof><ltsTerminationProof><switchToCooperationTermination><cutPoints>
<cutPoint><locationId>f</locationId><skipId>skip0</skipId><skipFormula><conjunction/></skipFormula></cutPoint></cutPoints>
<sccDecomposition></sccDecomposition></switchToCooperationTermination></ltsTerminationProof></proof><metaInformation><toolInfos><toolInfo>dwindle</toolInfo></toolInfos></metaInformation></certificationProblem>
