<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem><cpfVersion>3.0</cpfVersion><lookupTables/><input><infeasibilityInput><ctrs><conditionType><oriented/></conditionType><rules>
<rule><funapp><name>a</name></funapp><funapp><name>b</name></funapp></rule>
<rule><funapp><name>b</name></funapp><funapp><name>a</name></funapp></rule></rules></ctrs><infeasibilityQuery>
<rule><funapp><name>g</name><funapp><name>a</name></funapp><funapp><name>c</name></funapp></funapp><funapp><name>g</name><var>x</var><var>x</var></funapp></rule></infeasibilityQuery></infeasibilityInput></input><property><infeasibility/></property><answer><yes/></answer><proof>
<infeasibilityProof><infeasibleEquation>
<rule><funapp><name>g</name><funapp><name>a</name></funapp><funapp><name>c</name></funapp></funapp><funapp><name>g</name><var>x</var><var>x</var></funapp></rule>
<nonreachabilityProof><nonreachableReverse>
<nonreachabilityProof><nonreachableSubstApprox><rules>
<rule><funapp><name>b</name></funapp><funapp><name>a</name></funapp></rule>
<rule><funapp><name>a</name></funapp><funapp><name>b</name></funapp></rule>
<rule><funapp><name>targets</name><funapp><name>a</name></funapp><funapp><name>c</name></funapp></funapp><funapp><name>targets</name><funapp><name>a</name></funapp><funapp><name>c</name></funapp></funapp></rule></rules><nonreachabilityProof><nonreachableTcap/></nonreachabilityProof></nonreachableSubstApprox></nonreachabilityProof></nonreachableReverse></nonreachabilityProof></infeasibleEquation></infeasibilityProof></proof><metaInformation><toolInfos><toolInfo>dwindle</toolInfo></toolInfos></metaInformation></certificationProblem>
