<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem><input><infeasibilityInput><rules>
<rule><lhs><funapp><name>f</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>a</name></funapp></rhs></rule>
<rule><lhs><funapp><name>g</name><arg><var>x</var></arg></funapp></lhs><rhs><funapp><name>b</name></funapp></rhs></rule></rules><probs><rules>
<rule><lhs><funapp><name>f</name><arg><var>y</var></arg></funapp></lhs><rhs><var>x</var></rhs></rule>
<rule><lhs><var>x</var></lhs><rhs><funapp><name>b</name></funapp></rhs></rule></rules></probs></infeasibilityInput></input><cpfVersion>2.1</cpfVersion><proof>
<infeasibilityProof><infeasibleTrans><funapp><name>f</name><arg><var>y</var></arg></funapp><var>x</var><funapp><name>b</name></funapp>
<nonreachabilityProof><nonreachableTcap/></nonreachabilityProof></infeasibleTrans></infeasibilityProof></proof><origin><proofOrigin><tool><name>dwindle</name><version></version></tool></proofOrigin></origin></certificationProblem>
