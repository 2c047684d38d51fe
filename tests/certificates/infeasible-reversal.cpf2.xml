<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem><input><infeasibilityInput><rules>
<rule><lhs><funapp><name>a</name></funapp></lhs><rhs><funapp><name>b</name></funapp></rhs></rule>
<rule><lhs><funapp><name>b</name></funapp></lhs><rhs><funapp><name>a</name></funapp></rhs></rule></rules><probs><rules>
<rule><lhs><funapp><name>g</name><arg><funapp><name>a</name></funapp></arg><arg><funapp><name>c</name></funapp></arg></funapp></lhs><rhs><funapp><name>g</name><arg><var>x</var></arg><arg><var>x</var></arg></funapp></rhs></rule></rules></probs></infeasibilityInput></input><cpfVersion>2.1</cpfVersion><proof>
<infeasibilityProof><infeasibleEquation>
<rule><lhs><funapp><name>g</name><arg><funapp><name>a</name></funapp></arg><arg><funapp><name>c</name></funapp></arg></funapp></lhs><rhs><funapp><name>g</name><arg><var>x</var></arg><arg><var>x</var></arg></funapp></rhs></rule>
<nonreachabilityProof><nonreachableReverse>
<nonreachabilityProof><nonreachableSubstApprox><rules>
<rule><lhs><funapp><name>b</name></funapp></lhs><rhs><funapp><name>a</name></funapp></rhs></rule>
<rule><lhs><funapp><name>a</name></funapp></lhs><rhs><funapp><name>b</name></funapp></rhs></rule>
<rule><lhs><funapp><name>targets</name><arg><funapp><name>a</name></funapp></arg><arg><funapp><name>c</name></funapp></arg></funapp></lhs><rhs><funapp><name>targets</name><arg><funapp><name>a</name></funapp></arg><arg><funapp><name>c</name></funapp></arg></funapp></rhs></rule></rules><nonreachabilityProof><nonreachableTcap/></nonreachabilityProof></nonreachableSubstApprox></nonreachabilityProof></nonreachableReverse></nonreachabilityProof></infeasibleEquation></infeasibilityProof></proof><origin><proofOrigin><tool><name>dwindle</name><version></version></tool></proofOrigin></origin></certificationProblem>
