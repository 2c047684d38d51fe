<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem><cpfVersion>3.0</cpfVersion><lookupTables/><input><infeasibilityInput><ctrs><conditionType><oriented/></conditionType><rules>
<rule><funapp><name>f</name><var>x</var></funapp><funapp><name>a</name></funapp></rule>
<rule><funapp><name>g</name><var>x</var></funapp><funapp><name>b</name></funapp></rule></rules></ctrs><infeasibilityQuery>
<rule><funapp><name>f</name><var>y</var></funapp><var>x</var></rule>
<rule><var>x</var><funapp><name>b</name></funapp></rule></infeasibilityQuery></infeasibilityInput></input><property><infeasibility/></property><answer><yes/></answer><proof>
<infeasibilityProof><infeasibleTrans><funapp><name>f</name><var>y</var></funapp><var>x</var><funapp><name>b</name></funapp>
<nonreachabilityProof><nonreachableTcap/></nonreachabilityProof></infeasibleTrans></infeasibilityProof></proof><metaInformation><toolInfos><toolInfo>dwindle</toolInfo></toolInfos></metaInformation></certificationProblem>
