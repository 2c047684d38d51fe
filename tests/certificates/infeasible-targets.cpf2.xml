<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem><input><infeasibilityInput><rules>
<rule><lhs><funapp><name>c</name></funapp></lhs><rhs><funapp><name>a</name></funapp></rhs></rule></rules><probs><rules>
<rule><lhs><var>x</var></lhs><rhs><funapp><name>a</name></funapp></rhs></rule>
<rule><lhs><var>x</var></lhs><rhs><funapp><name>b</name></funapp></rhs></rule></rules></probs></infeasibilityInput></input><cpfVersion>2.1</cpfVersion><proof>
<infeasibilityProof><infeasibleCompoundConditions><name>all</name>
<nonreachabilityProof><nonreachableSubstApprox><rules>
<rule><lhs><funapp><name>c</name></funapp></lhs><rhs><funapp><name>a</name></funapp></rhs></rule>
<rule><lhs><funapp><name>targets</name><arg><funapp><name>a</name></funapp></arg><arg><funapp><name>b</name></funapp></arg></funapp></lhs><rhs><funapp><name>targets</name><arg><funapp><name>a</name></funapp></arg><arg><funapp><name>b</name></funapp></arg></funapp></rhs></rule></rules><nonreachabilityProof><nonreachableTcap/></nonreachabilityProof></nonreachableSubstApprox></nonreachabilityProof></infeasibleCompoundConditions></infeasibilityProof></proof><origin><proofOrigin><tool><name>dwindle</name><version></version></tool></proofOrigin></origin></certificationProblem>
