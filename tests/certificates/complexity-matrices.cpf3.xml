<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem><cpfVersion>3.0</cpfVersion><lookupTables/><input><trsInput><trs><rules>
<rule><funapp><name>a</name><funapp><name>b</name><var>x</var></funapp></funapp><funapp><name>b</name><funapp><name>a</name><var>x</var></funapp></funapp></rule></rules></trs></trsInput></input><property><complexity><derivationalComplexity><signature>
<symbol><name>a</name><arity>1</arity></symbol>
<symbol><name>b</name><arity>1</arity></symbol></signature></derivationalComplexity></complexity></property><answer><upperBound><polynomial>2</polynomial></upperBound></answer><proof>
<complexityProof><ruleShifting><interpretation><type><matrixInterpretation><domain><naturals/></domain><dimension>2</dimension><strictDimension>1</strictDimension></matrixInterpretation></type>
<interpret><name>a</name><arity>1</arity><sum><product><matrix><vector><integer>1</integer><integer>1</integer></vector><vector><integer>0</integer><integer>1</integer></vector></matrix><variable>1</variable></product></sum></interpret>
<interpret><name>b</name><arity>1</arity><sum><product><matrix><vector><integer>1</integer><integer>0</integer></vector><vector><integer>0</integer><integer>1</integer></vector></matrix><variable>1</variable></product><vector><integer>0</integer><integer>1</integer></vector></sum></interpret></interpretation><trs><rules>
<rule><funapp><name>a</name><funapp><name>b</name><var>x</var></funapp></funapp><funapp><name>b</name><funapp><name>a</name><var>x</var></funapp></funapp></rule></rules></trs>
<complexityProof><rIsEmpty></rIsEmpty></complexityProof></ruleShifting></complexityProof></proof><metaInformation><toolInfos><toolInfo>dwindle</toolInfo></toolInfos></metaInformation></certificationProblem>
