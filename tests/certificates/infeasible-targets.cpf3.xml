<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem><cpfVersion>3.0</cpfVersion><lookupTables/><input><infeasibilityInput><ctrs><conditionType><oriented/></conditionType><rules>
<rule><funapp><name>c</name></funapp><funapp><name>a</name></funapp></rule></rules></ctrs><infeasibilityQuery>
<rule><var>x</var><funapp><name>a</name></funapp></rule>
<rule><var>x</var><funapp><name>b</name></funapp></rule></infeasibilityQuery></infeasibilityInput></input><property><infeasibility/></property><answer><yes/></answer><proof>
<infeasibilityProof><infeasibleCompoundConditions><name>all</name>
<nonreachabilityProof><nonreachableSubstApprox><rules>
<rule><funapp><name>c</name></funapp><funapp><name>a</name></funapp></rule>
<rule><funapp><name>targets</name><funapp><name>a</name></funapp><funapp><name>b</name></funapp></funapp><funapp><name>targets</name><funapp><name>a</name></funapp><funapp><name>b</name></funapp></funapp></rule></rules><nonreachabilityProof><nonreachableTcap/></nonreachabilityProof></nonreachableSubstApprox></nonreachabilityProof></infeasibleCompoundConditions></infeasibilityProof></proof><metaInformation><toolInfos><toolInfo>dwindle</toolInfo></toolInfos></metaInformation></certificationProblem>
