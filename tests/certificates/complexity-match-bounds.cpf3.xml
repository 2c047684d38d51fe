<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem><cpfVersion>3.0</cpfVersion><lookupTables/><input><trsInput><trs><rules>
<rule><funapp><name>a</name><funapp><name>a</name><var>x</var></funapp></funapp><funapp><name>a</name><funapp><name>b</name><funapp><name>a</name><var>x</var></funapp></funapp></funapp></rule></rules></trs></trsInput></input><property><complexity><derivationalComplexity><signature>
<symbol><name>a</name><arity>1</arity></symbol>
<symbol><name>b</name><arity>1</arity></symbol></signature></derivationalComplexity></complexity></property><answer><upperBound><polynomial>1</polynomial></upperBound></answer><proof>
<complexityProof><relativeBounds><bounds><type><match/></type><bound>2</bound><finalStates><state>0</state></finalStates><treeAutomaton><finalStates><state>0</state></finalStates><transitions>
<transition><lhs><name>a</name><height>0</height><state>0</state></lhs><rhs><state>0</state></rhs></transition>
<transition><lhs><name>b</name><height>0</height><state>0</state></lhs><rhs><state>0</state></rhs></transition>
<transition><lhs><name>a</name><height>1</height><state>0</state></lhs><rhs><state>2</state></rhs></transition>
<transition><lhs><name>b</name><height>1</height><state>2</state></lhs><rhs><state>3</state></rhs></transition>
<transition><lhs><name>a</name><height>1</height><state>3</state></lhs><rhs><state>0</state></rhs></transition>
<transition><lhs><name>a</name><height>1</height><state>3</state></lhs><rhs><state>2</state></rhs></transition>
<transition><lhs><name>a</name><height>2</height><state>3</state></lhs><rhs><state>4</state></rhs></transition>
<transition><lhs><name>b</name><height>2</height><state>4</state></lhs><rhs><state>5</state></rhs></transition>
<transition><lhs><name>a</name><height>2</height><state>5</state></lhs><rhs><state>2</state></rhs></transition></transitions></treeAutomaton></bounds><trs><rules>
<rule><funapp><name>a</name><funapp><name>a</name><var>x</var></funapp></funapp><funapp><name>a</name><funapp><name>b</name><funapp><name>a</name><var>x</var></funapp></funapp></funapp></rule></rules></trs>
<complexityProof><rIsEmpty></rIsEmpty></complexityProof></relativeBounds></complexityProof></proof><metaInformation><toolInfos><toolInfo>dwindle</toolInfo></toolInfos></metaInformation></certificationProblem>
