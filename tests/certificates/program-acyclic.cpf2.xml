<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem><input><lts><initial><locationId>f</locationId></initial>
<transition><transitionId>1</transitionId><source><locationId>f</locationId></source><target><locationId>g</locationId></target><formula><conjunction></conjunction></formula></transition></lts></input><cpfVersion>2.1</cpfVersion><proof><ltsTerminationProof><switchToCooperationTermination><cutPoints>
<cutPoint><locationId>f</locationId><skipId>skip0</skipId><skipFormula><conjunction/></skipFormula></cutPoint></cutPoints>
<sccDecomposition></sccDecomposition></switchToCooperationTermination></ltsTerminationProof></proof><origin><proofOrigin><tool><name>dwindle</name><version></version></tool></proofOrigin></origin></certificationProblem>
