<?xml version="1.0" encoding="UTF-8"?>
<certificationProblem><cpfVersion>3.0</cpfVersion><lookupTables/><input><trsWithSignature><signature>
<symbol><name>f</name><arity>2</arity></symbol>
<symbol><name>g</name><arity>1</arity></symbol>
<symbol><name>a</name><arity>0</arity></symbol>
<symbol><name>h</name><arity>1</arity></symbol>
<symbol><name>b</name><arity>0</arity></symbol>
<symbol><name>k</name><arity>1</arity></symbol></signature><trs><rules>
<rule><funapp><name>f</name><funapp><name>g</name><funapp><name>a</name></funapp></funapp><funapp><name>g</name><funapp><name>a</name></funapp></funapp></funapp><funapp><name>f</name><funapp><name>h</name><funapp><name>b</name></funapp></funapp><funapp><name>h</name><funapp><name>b</name></funapp></funapp></funapp></rule>
<rule><funapp><name>g</name><var>x</var></funapp><funapp><name>h</name><var>x</var></funapp></rule>
<rule><funapp><name>a</name></funapp><funapp><name>b</name></funapp></rule>
<rule><funapp><name>k</name><var>x</var></funapp><funapp><name>k</name><funapp><name>k</name><var>x</var></funapp></funapp></rule>
<rule><funapp><name>h</name><var>x</var></funapp><funapp><name>g</name><var>x</var></funapp></rule></rules></trs></trsWithSignature></input><property><confluence/></property><answer><yes/></answer><proof><crProof><developmentClosed><joinAutoBfs>0</joinAutoBfs></developmentClosed></crProof></proof><metaInformation><toolInfos><toolInfo>dwindle</toolInfo></toolInfos></metaInformation></certificationProblem>
