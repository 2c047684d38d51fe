<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem><cpfVersion>3.0</cpfVersion><lookupTables/><input><lts><initial><locationId>loop</locationId></initial>
<transition><transitionId>1</transitionId><source><locationId>loop</locationId></source><target><locationId>loop</locationId></target><formula><conjunction><leq><constant>0</constant><sum><variableId>x1</variableId><constant>-1</constant></sum></leq><eq><post><variableId>x1</variableId></post><sum><variableId>x1</variableId><constant>-1</constant></sum></eq></conjunction></formula></transition></lts></input><property><termination/></property><answer><yes/></answer><proof><ltsTerminationProof><switchToCooperationTermination><cutPoints>
<cutPoint><locationId>loop</locationId><skipId>skip0</skipId><skipFormula><conjunction/></skipFormula></cutPoint></cutPoints>
<transitionRemoval><rankingFunctions>
<rankingFunction><location><locationDuplicate>loop</locationDuplicate></location><expression><variableId>x1</variableId></expression></rankingFunction></rankingFunctions><bound><constant>0</constant></bound><remove><transitionDuplicate>1</transitionDuplicate></remove>
<sccDecomposition></sccDecomposition></transitionRemoval></switchToCooperationTermination></ltsTerminationProof></proof><metaInformation><toolInfos><toolInfo>dwindle</toolInfo></toolInfos></metaInformation></certificationProblem>
