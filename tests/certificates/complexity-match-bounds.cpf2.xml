<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem><input><complexityInput><trsInput><trs><rules>
<rule><lhs><funapp><name>a</name><arg><funapp><name>a</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>a</name><arg><funapp><name>b</name><arg><funapp><name>a</name><arg><var>x</var></arg></funapp></arg></funapp></arg></funapp></rhs></rule></rules></trs></trsInput><derivationalComplexity><signature>
<symbol><name>a</name><arity>1</arity></symbol>
<symbol><name>b</name><arity>1</arity></symbol></signature></derivationalComplexity><polynomial>1</polynomial></complexityInput></input><cpfVersion>2.1</cpfVersion><proof>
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
<rule><lhs><funapp><name>a</name><arg><funapp><name>a</name><arg><var>x</var></arg></funapp></arg></funapp></lhs><rhs><funapp><name>a</name><arg><funapp><name>b</name><arg><funapp><name>a</name><arg><var>x</var></arg></funapp></arg></funapp></arg></funapp></rhs></rule></rules></trs>
<complexityProof><rIsEmpty></rIsEmpty></complexityProof></relativeBounds></complexityProof></proof><origin><proofOrigin><tool><name>dwindle</name><version></version></tool></proofOrigin></origin></certificationProblem>
