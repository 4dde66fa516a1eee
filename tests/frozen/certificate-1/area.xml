<?xml version="1.0" encoding="UTF-8"?>
<dcc:digitalCalibrationCertificate xmlns:dcc="https://ptb.de/dcc" xmlns:si="https://ptb.de/si" schemaVersion="3.3.0">
  <dcc:administrativeData>
    <dcc:dccSoftware>
      <dcc:software>
        <dcc:name>
          <dcc:content>dimarea</dcc:content>
        </dcc:name>
        <dcc:release>v0.1.0</dcc:release>
      </dcc:software>
    </dcc:dccSoftware>
    <dcc:refTypeDefinitions>
      <dcc:refTypeDefinition>
        <dcc:name>
          <dcc:content lang="en">The quantities and conditions of a dimarea result</dcc:content>
        </dcc:name>
        <dcc:namespace>dimarea</dcc:namespace>
        <dcc:link>urn:dimarea:dcc</dcc:link>
        <dcc:release>v1</dcc:release>
      </dcc:refTypeDefinition>
    </dcc:refTypeDefinitions>
    <dcc:coreData>
      <dcc:countryCodeISO3166_1>DE</dcc:countryCodeISO3166_1>
      <dcc:usedLangCodeISO639_1>en</dcc:usedLangCodeISO639_1>
      <dcc:mandatoryLangCodeISO639_1>en</dcc:mandatoryLangCodeISO639_1>
      <dcc:uniqueIdentifier>EXAMPLE-D-001</dcc:uniqueIdentifier>
      <dcc:beginPerformanceDate>2026-03-02</dcc:beginPerformanceDate>
      <dcc:endPerformanceDate>2026-03-04</dcc:endPerformanceDate>
      <dcc:performanceLocation>laboratory</dcc:performanceLocation>
    </dcc:coreData>
    <dcc:items>
      <dcc:item>
        <dcc:name>
          <dcc:content>Example piston-cylinder unit</dcc:content>
        </dcc:name>
        <dcc:identifications>
          <dcc:identification>
            <dcc:issuer>other</dcc:issuer>
            <dcc:value>EXAMPLE-0001</dcc:value>
            <dcc:name>
              <dcc:content lang="en">Serial number</dcc:content>
            </dcc:name>
          </dcc:identification>
        </dcc:identifications>
      </dcc:item>
    </dcc:items>
    <dcc:calibrationLaboratory>
      <dcc:contact>
        <dcc:name>
          <dcc:content>Example laboratory</dcc:content>
        </dcc:name>
        <dcc:location>
          <dcc:countryCode>DE</dcc:countryCode>
        </dcc:location>
      </dcc:contact>
    </dcc:calibrationLaboratory>
    <dcc:respPersons>
      <dcc:respPerson>
        <dcc:person>
          <dcc:name>
            <dcc:content>Head of the laboratory</dcc:content>
          </dcc:name>
        </dcc:person>
      </dcc:respPerson>
    </dcc:respPersons>
    <dcc:customer>
      <dcc:name>
        <dcc:content>Example customer</dcc:content>
      </dcc:name>
      <dcc:location>
        <dcc:countryCode>NL</dcc:countryCode>
      </dcc:location>
    </dcc:customer>
  </dcc:administrativeData>
  <dcc:measurementResults>
    <dcc:measurementResult>
      <dcc:name>
        <dcc:content>Test unit from dimensions (synthetic)</dcc:content>
      </dcc:name>
      <dcc:usedMethods>
        <dcc:usedMethod>
          <dcc:name>
            <dcc:content lang="en">Calculation from dimensional measurements</dcc:content>
          </dcc:name>
          <dcc:description>
            <dcc:content lang="en">A0 is Dadson's integral over the measured radii of piston and cylinder, by the trapezium rule from 0 mm to 40 mm. λ in A = A0 (1 + λP) is Lamé's estimate from the elastic constants, and is not a measurement. Uncertainties are propagated to first order, with their correlations, as in JCGM 100:2008.</dcc:content>
          </dcc:description>
        </dcc:usedMethod>
      </dcc:usedMethods>
      <dcc:usedSoftware>
        <dcc:software>
          <dcc:name>
            <dcc:content>dimarea</dcc:content>
          </dcc:name>
          <dcc:release>v0.1.0</dcc:release>
        </dcc:software>
      </dcc:usedSoftware>
      <dcc:influenceConditions>
        <dcc:influenceCondition>
          <dcc:name>
            <dcc:content lang="en">Reference temperature of the area</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="dimarea_referenceTemperature">
              <dcc:name>
                <dcc:content lang="en">Reference temperature of the area</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>20.0</si:value>
                <si:unit>\degreecelsius</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:influenceCondition>
        <dcc:influenceCondition>
          <dcc:name>
            <dcc:content lang="en">Thermal expansion coefficient of the area</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="dimarea_expansion">
              <dcc:name>
                <dcc:content lang="en">Thermal expansion coefficient of the area</dcc:content>
              </dcc:name>
              <si:real>
                <si:label>expansion</si:label>
                <si:value>9e-06</si:value>
                <si:unit>\kelvin\tothe{-1}</si:unit>
                <si:measurementUncertaintyUnivariate>
                  <si:expandedMU>
                    <si:valueExpandedMU>8e-07</si:valueExpandedMU>
                    <si:coverageFactor>2.0</si:coverageFactor>
                    <si:coverageProbability>0.9544997361036416</si:coverageProbability>
                  </si:expandedMU>
                </si:measurementUncertaintyUnivariate>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:influenceCondition>
      </dcc:influenceConditions>
      <dcc:results>
        <dcc:result refType="dimarea_result">
          <dcc:name>
            <dcc:content lang="en">Effective area</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="dimarea_A0">
              <dcc:name>
                <dcc:content lang="en">Effective area at zero pressure, A0</dcc:content>
              </dcc:name>
              <si:real>
                <si:label>A0</si:label>
                <si:value>490.14205911435994</si:value>
                <si:unit>\milli\metre\tothe{2}</si:unit>
                <si:measurementUncertaintyUnivariate>
                  <si:expandedMU>
                    <si:valueExpandedMU>0.004725258561511417</si:valueExpandedMU>
                    <si:coverageFactor>2.0</si:coverageFactor>
                    <si:coverageProbability>0.9544997361036416</si:coverageProbability>
                  </si:expandedMU>
                </si:measurementUncertaintyUnivariate>
              </si:real>
            </dcc:quantity>
            <dcc:quantity refType="dimarea_lambda">
              <dcc:name>
                <dcc:content lang="en">Pressure distortion coefficient, λ</dcc:content>
              </dcc:name>
              <si:real>
                <si:label>lambda</si:label>
                <si:value>3.1757341264310333e-06</si:value>
                <si:unit>\mega\pascal\tothe{-1}</si:unit>
                <si:measurementUncertaintyUnivariate>
                  <si:expandedMU>
                    <si:valueExpandedMU>6.351468252862067e-07</si:valueExpandedMU>
                    <si:coverageFactor>2.0</si:coverageFactor>
                    <si:coverageProbability>0.9544997361036416</si:coverageProbability>
                  </si:expandedMU>
                </si:measurementUncertaintyUnivariate>
              </si:real>
            </dcc:quantity>
            <dcc:quantity refType="dimarea_covariance">
              <dcc:name>
                <dcc:content lang="en">Covariance</dcc:content>
              </dcc:name>
              <dcc:description>
                <dcc:content lang="en">The matrix holds variances and covariances, not expanded ones. The coverage factor is that of the ellipsoid which holds all the quantities together, for the fewest effective degrees of freedom among them.</dcc:content>
              </dcc:description>
              <si:list>
                <si:realList>
                  <si:real>
                    <si:label>A0</si:label>
                    <si:value>490.14205911435994</si:value>
                    <si:unit>\milli\metre\tothe{2}</si:unit>
                  </si:real>
                  <si:real>
                    <si:label>lambda</si:label>
                    <si:value>3.1757341264310333e-06</si:value>
                    <si:unit>\mega\pascal\tothe{-1}</si:unit>
                  </si:real>
                  <si:ellipsoidalRegion>
                    <si:covarianceMatrix>
                      <si:column>
                        <si:covariance>
                          <si:value>5.5820171182842386e-06</si:value>
                          <si:unit>\milli\metre\tothe{4}</si:unit>
                        </si:covariance>
                        <si:covariance>
                          <si:value>0.0</si:value>
                          <si:unit>\mega\pascal\tothe{-1}\milli\metre\tothe{2}</si:unit>
                        </si:covariance>
                      </si:column>
                      <si:column>
                        <si:covariance>
                          <si:value>0.0</si:value>
                          <si:unit>\mega\pascal\tothe{-1}\milli\metre\tothe{2}</si:unit>
                        </si:covariance>
                        <si:covariance>
                          <si:value>1.008528724177868e-13</si:value>
                          <si:unit>\mega\pascal\tothe{-2}</si:unit>
                        </si:covariance>
                      </si:column>
                    </si:covarianceMatrix>
                    <si:coverageFactor>2.447746830680816</si:coverageFactor>
                    <si:coverageProbability>0.95</si:coverageProbability>
                  </si:ellipsoidalRegion>
                </si:realList>
              </si:list>
            </dcc:quantity>
          </dcc:data>
        </dcc:result>
        <dcc:result>
          <dcc:name>
            <dcc:content lang="en">The saved result, with its correlations</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:byteData refType="dimarea_savedResult">
              <dcc:fileName>result.json</dcc:fileName>
              <dcc:mimeType>application/json</dcc:mimeType>
              <dcc:dataBase64>ewogInNjaGVtYSI6ICJkaW1hcmVhL2FyZWEvMSIsCiAidmVyc2lvbiI6ICIwLjEuMCIsCiAibmFtZSI6ICJUZXN0IHVuaXQgZnJvbSBkaW1lbnNpb25zIChzeW50aGV0aWMpIiwKICJjZXJ0aWZpY2F0ZSI6IHsKICAibnVtYmVyIjogIkVYQU1QTEUtRC0wMDEiLAogICJsYWJvcmF0b3J5IjogIkV4YW1wbGUgbGFib3JhdG9yeSIsCiAgImNvdW50cnkiOiAiREUiLAogICJyZXNwb25zaWJsZSI6ICJIZWFkIG9mIHRoZSBsYWJvcmF0b3J5IiwKICAiY3VzdG9tZXIiOiAiRXhhbXBsZSBjdXN0b21lciIsCiAgImN1c3RvbWVyX2NvdW50cnkiOiAiTkwiLAogICJpdGVtIjogIkV4YW1wbGUgcGlzdG9uLWN5bGluZGVyIHVuaXQiLAogICJzZXJpYWwiOiAiRVhBTVBMRS0wMDAxIiwKICAic3RhcnQiOiAiMjAyNi0wMy0wMiIsCiAgImVuZCI6ICIyMDI2LTAzLTA0IiwKICAibG9jYXRpb24iOiAibGFib3JhdG9yeSIKIH0sCiAiYXJ0ZWZhY3QiOiBudWxsLAogImxhYiI6IG51bGwsCiAiQTAiOiB7CiAgInZhbHVlIjogNDkwLjE0MjA1OTExNDM1OTk0LAogICJ1IjogMC4wMDIzNjI2MjkyODA3NTU3MDg0LAogICJ1bml0IjogIm1tXjIiCiB9LAogImxhbWJkYSI6IHsKICAidmFsdWUiOiAzLjE3NTczNDEyNjQzMTAzMzNlLTA2LAogICJ1IjogMy4xNzU3MzQxMjY0MzEwMzM1ZS0wNywKICAidW5pdCI6ICIxL01QYSIKIH0sCiAiZXhwYW5zaW9uIjogewogICJ2YWx1ZSI6IDllLTA2LAogICJ1IjogNGUtMDcsCiAgInVuaXQiOiAiMS9LIgogfSwKICJjb3ZlcmFnZSI6IHsKICAiayI6IDIuMCwKICAiVSI6IDAuMDA0NzI1MjU4NTYxNTExNDE3LAogICJwcm9iYWJpbGl0eSI6IG51bGwsCiAgImRvZiI6IG51bGwsCiAgImNvdmVycyI6IDAuOTU0NDk5NzM2MTAzNjQxNgogfSwKICJjb21wbGV0ZSI6IHRydWUsCiAiYnVkZ2V0IjogWwogIHsKICAgIm5hbWUiOiAiQ01NIHNpemUgZXJyb3IiLAogICAiY29udHJpYnV0aW9uIjogMC4wMDIzNTQ0Mzc1MzMwOTMxNjUKICB9LAogIHsKICAgIm5hbWUiOiAicHJvYmluZyIsCiAgICJjb250cmlidXRpb24iOiAwLjAwMDE5NjA2MzcwODMyMzgzMjE2CiAgfSwKICB7CiAgICJuYW1lIjogImRpc2NyZXRpc2F0aW9uIiwKICAgImNvbnRyaWJ1dGlvbiI6IDEuNDE0MzY2NzMwMDc0MDgyMWUtMDUKICB9CiBdLAogIm1ldGhvZHMiOiB7CiAgInRyYXBleml1bSI6IDQ5MC4xNDIwNTkxMTQzNTk5NCwKICAibGluZWFyIjogNDkwLjE0MjA4NDE4MTMxMDc0LAogICJzcGxpbmUiOiA0OTAuMTQyMDM4NDE2NjYyMTYsCiAgInBjaGlwIjogNDkwLjE0MjA1MTUyMTQ0Mjk3LAogICJtZWFuLXJhZGl1cyI6IDQ5MC4xNDMzMzM1NjQyMDI3CiB9LAogIm1lYXN1cmVtZW50cyI6IHsKICAicGlzdG9uIjogIjM2ZGI5OWZlYTUzYzNkMmYiLAogICJjeWxpbmRlciI6ICIzZmYwZGVhZmI1ZGM2OWIwIgogfSwKICJxdWFkcmF0dXJlIjogInRyYXBleml1bSIsCiAicmVmZXJlbmNlX3RlbXBlcmF0dXJlIjogewogICJ2YWx1ZSI6IDIwLjAsCiAgInUiOiAwLjAsCiAgInVuaXQiOiAiZGVnQyIKIH0sCiAiZW5nYWdlbWVudF9tbSI6IFsKICAwLjAsCiAgNDAuMAogXSwKICJnYXBfdW0iOiB7CiAgInNtYWxsZXN0IjogMC43MDUwMDAwMDAwMDAxNSwKICAibWVhbiI6IDAuODE2MzUwMDAwMDAwMzAzOAogfSwKICJ1X2J5X2NvcnJlbGF0aW9uIjogewogICJhcyBzdGF0ZWQiOiB7CiAgICJzaXplcyI6IDAuMDAyMzYyNTg2OTQ1NDgxNDgyNSwKICAgInRvdGFsIjogMC4wMDIzNjI2MjkyODA3NTU3MDg0CiAgfSwKICAiYWxsIGluZGVwZW5kZW50IjogewogICAic2l6ZXMiOiAwLjAwMDQzODQxMTc3OTczMjc4MDEsCiAgICJ0b3RhbCI6IDAuMDAwNDM4NjM5ODY1ODczMTA3NTMKICB9LAogICJjb21tb24gd2l0aGluIGVhY2ggcGFydCI6IHsKICAgInNpemVzIjogMC4wMDE4NjE2NjIzODAxMjIzOTA5LAogICAidG90YWwiOiAwLjAwMTg2MTcxNjEwNjQxNTcxMjIKICB9LAogICJhbGwgY29tbW9uIjogewogICAic2l6ZXMiOiAwLjAwMjYzMjM0MTE4NjM4NjYxNDMsCiAgICJ0b3RhbCI6IDAuMDAyNjMyMzc5MTgzMzM4MTQ1NwogIH0KIH0sCiAic2Vjb25kX29yZGVyX3NoaWZ0IjogLTEuMjc4NzUwNjUxMzc0NzgyNmUtMDYsCiAiZm9ybWVyX21vZGVscyI6IHsKICAibWVhbl9yYWRpdXNfVSI6IDAuMDA4MjkyMTAzODgwMDI2NzU4LAogICJzaGlmdGVkX3JhZGlpX3UiOiAwLjAwMTg2MTY2MzM0MTE2MDc1MQogfSwKICJ3YXJuaW5ncyI6IFtdLAogImlucHV0cyI6IFsKICB7CiAgICJuYW1lIjogInRlc3QudG9tbCIsCiAgICJzaGEyNTYiOiAiNGZlYWVhMWE0NjQzYzMyMDY3NjEyNzg5ZDFlMWIyNjJiOWFkNTBmMjZiNGU5MmRjYTI1YTNmYmNkYWVjYjY4MyIKICB9LAogIHsKICAgIm5hbWUiOiAidGVzdC1yYWRpaS5jc3YiLAogICAic2hhMjU2IjogIjUzOGYxNTMwMTVhMzZmYjQ4ODc3MThjZDBjY2YwODkyYTlkODAyNTlkZjI3MzJlYTUyMDFhZTgxNmJhZjZkYTIiCiAgfQogXSwKICJ0YWJsZXMiOiBbCiAgewogICAiaW5wdXQiOiAidGVzdC1yYWRpaS5jc3YiLAogICAiZm9ybSI6ICJVVEYtOCB0ZXh0IHdpdGggY29tbWFzIiwKICAgInJvd3MiOiAiMjEgKHJvd3MgMyB0byAyMykiLAogICAiY29sdW1ucyI6IFsKICAgIHsKICAgICAiaGVhZGVyIjogImhlaWdodCAobW0pIiwKICAgICAicm9sZSI6ICJoZWlnaHQiLAogICAgICJ1bml0IjogIm1tIgogICAgfSwKICAgIHsKICAgICAiaGVhZGVyIjogInBpc3RvbiByYWRpdXMgKG1tKSIsCiAgICAgInJvbGUiOiAicGlzdG9uIHJhZGl1cyIsCiAgICAgInVuaXQiOiAibW0iCiAgICB9LAogICAgewogICAgICJoZWFkZXIiOiAiY3lsaW5kZXIgcmFkaXVzIChtbSkiLAogICAgICJyb2xlIjogImN5bGluZGVyIHJhZGl1cyIsCiAgICAgInVuaXQiOiAibW0iCiAgICB9CiAgIF0sCiAgICJsZWZ0X291dCI6IFsKICAgICIxIHJvdyhzKSBhYm92ZSB0aGUgaGVhZGVyIgogICBdCiAgfQogXSwKICJlcnJvcnMiOiBbCiAgewogICAiaWQiOiAiZXhhbXBsZS1jbW0vc2l6ZSIsCiAgICJuYW1lIjogIkNNTSBzaXplIGVycm9yIiwKICAgImRpc3RyaWJ1dGlvbiI6ICJub3JtYWwiLAogICAiZG9mIjogbnVsbAogIH0sCiAgewogICAiaWQiOiAiIzYxYjY0YWZjYjY4NWVlNDMvY29tcG9uZW50WzJdIiwKICAgIm5hbWUiOiAicHJvYmluZyIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwsCiAgICJhbGlhc2VzIjogWwogICAgIiNkMjJlZDA1M2ZmZjBlMzMzL2NvbXBvbmVudFsyXSIKICAgXSwKICAgInBhcnQiOiAicGlzdG9uIiwKICAgInBvc2l0aW9ucyI6IFsKICAgIDAuMCwKICAgIDAuMDAyLAogICAgMC4wMDQsCiAgICAwLjAwNiwKICAgIDAuMDA4LAogICAgMC4wMSwKICAgIDAuMDEyLAogICAgMC4wMTQsCiAgICAwLjAxNiwKICAgIDAuMDE4LAogICAgMC4wMiwKICAgIDAuMDIyLAogICAgMC4wMjQsCiAgICAwLjAyNiwKICAgIDAuMDI4LAogICAgMC4wMywKICAgIDAuMDMyLAogICAgMC4wMzQsCiAgICAwLjAzNiwKICAgIDAuMDM4LAogICAgMC4wNAogICBdLAogICAibGVuZ3RoIjogMC4wCiAgfSwKICB7CiAgICJpZCI6ICIjNjFiNjRhZmNiNjg1ZWU0My9jb21wb25lbnRbMl0iLAogICAibmFtZSI6ICJwcm9iaW5nIiwKICAgImRpc3RyaWJ1dGlvbiI6ICJub3JtYWwiLAogICAiZG9mIjogbnVsbCwKICAgImFsaWFzZXMiOiBbCiAgICAiI2QyMmVkMDUzZmZmMGUzMzMvY29tcG9uZW50WzJdIgogICBdLAogICAicGFydCI6ICJjeWxpbmRlciIsCiAgICJwb3NpdGlvbnMiOiBbCiAgICAwLjAsCiAgICAwLjAwMiwKICAgIDAuMDA0LAogICAgMC4wMDYsCiAgICAwLjAwOCwKICAgIDAuMDEsCiAgICAwLjAxMiwKICAgIDAuMDE0LAogICAgMC4wMTYsCiAgICAwLjAxOCwKICAgIDAuMDIsCiAgICAwLjAyMiwKICAgIDAuMDI0LAogICAgMC4wMjYsCiAgICAwLjAyOCwKICAgIDAuMDMsCiAgICAwLjAzMiwKICAgIDAuMDM0LAogICAgMC4wMzYsCiAgICAwLjAzOCwKICAgIDAuMDQKICAgXSwKICAgImxlbmd0aCI6IDAuMAogIH0sCiAgewogICAiaWQiOiAiIzYxYjY0YWZjYjY4NWVlNDMvZGlzY3JldGlzYXRpb24iLAogICAibmFtZSI6ICJkaXNjcmV0aXNhdGlvbiIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwsCiAgICJhbGlhc2VzIjogWwogICAgIiNkMjJlZDA1M2ZmZjBlMzMzL2Rpc2NyZXRpc2F0aW9uIiwKICAgICIjMzZkYjk5ZmVhNTNjM2QyZiszZmYwZGVhZmI1ZGM2OWIwL2Rpc2NyZXRpc2F0aW9uIgogICBdLAogICAicGFydCI6ICIiLAogICAicG9zaXRpb25zIjogWwogICAgMC4wLAogICAgMS4wCiAgIF0sCiAgICJsZW5ndGgiOiAwLjAKICB9LAogIHsKICAgImlkIjogIiM2MWI2NGFmY2I2ODVlZTQzL2VsYXN0aWMuZmFjdG9yIiwKICAgIm5hbWUiOiAiTGFtXHUwMGU5J3MgYXNzdW1wdGlvbnMiLAogICAiZGlzdHJpYnV0aW9uIjogIm5vcm1hbCIsCiAgICJkb2YiOiBudWxsLAogICAiYWxpYXNlcyI6IFsKICAgICIjZDIyZWQwNTNmZmYwZTMzMy9lbGFzdGljLmZhY3RvciIKICAgXQogIH0sCiAgewogICAiaWQiOiAiZXhhbXBsZS9jYXJiaWRlIiwKICAgIm5hbWUiOiAicGlzdG9uIGV4cGFuc2lvbiArIGN5bGluZGVyIGV4cGFuc2lvbiIsCiAgICJkaXN0cmlidXRpb24iOiAibm9ybWFsIiwKICAgImRvZiI6IG51bGwKICB9CiBdLAogInF1YW50aXRpZXMiOiB7CiAgIkEwIjogewogICAidmFsdWUiOiA0OTAuMTQyMDU5MTE0MzU5OTQsCiAgICJ1IjogMC4wMDIzNjI2MjkyODA3NTU3MDg0LAogICAidW5pdCI6ICJtbV4yIiwKICAgImNvbnRyaWJ1dGlvbnMiOiBbCiAgICB7CiAgICAgImVycm9yIjogMCwKICAgICAic2lnbmVkIjogWwogICAgICAwLjAwMjM1NDQzNzUzMzA5MzE2NQogICAgIF0KICAgIH0sCiAgICB7CiAgICAgImVycm9yIjogMSwKICAgICAic2lnbmVkIjogWwogICAgICAxLjAwNjI1MDk2MDg5MTI0NzVlLTA1LAogICAgICAyLjUwMzA5OTY1NzY5NzE2NjhlLTA1LAogICAgICAyLjg3NDkxNzUyODczNzkwOTZlLTA1LAogICAgICAyLjQzMDMzNjU1MzYyMTA0MjVlLTA1LAogICAgICAzLjkzMjc0NDAwNTEzNDUyNmUtMDUsCiAgICAgIDMuNjQzODg5MjI4ODcyMTk1M2UtMDUsCiAgICAgIDIuOTEzNDM1Mzc4NzcxOTU4ZS0wNSwKICAgICAgMy4zMTI4MTQzOTQ3MjkzODZlLTA1LAogICAgICAzLjA4NTQyNjk0NjU2Mzk0OGUtMDUsCiAgICAgIDIuODYyNDI5NTQwOTMyMDI1NWUtMDUsCiAgICAgIDMuMzg5OTk2ODk4NjI4NjA2ZS0wNSwKICAgICAgMi44ODIwMzM5MjIyMTMwMjI2ZS0wNSwKICAgICAgMi44NTg4NzMxNDYyOTY2NTg3ZS0wNSwKICAgICAgMi42NTYwMzQ5OTAyNDA0MzFlLTA1LAogICAgICAzLjA1OTIzMDcwMjYxMjcyNzRlLTA1LAogICAgICAyLjgxMzc1MTM1MTkxOTIzMDZlLTA1LAogICAgICAyLjk3NzcwMTk4NTU0ODcwM2UtMDUsCiAgICAgIDIuNTg0MjY0OTMyODE4MDczNmUtMDUsCiAgICAgIDIuNjcxMzE2NTMxMzI1NTQ2MmUtMDUsCiAgICAgIDIuMjMwMzU5Nzk2NDc2MDQxNmUtMDUsCiAgICAgIDEuMDg3MjQ1NjYwMDQ2Njk4NWUtMDUKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDIsCiAgICAgInNpZ25lZCI6IFsKICAgICAgNi40OTYzMTkwMzg1MDA5NDRlLTA3LAogICAgICA3LjczMjIzMzA5NTE1MTVlLTA2LAogICAgICAxLjYwMjQyNDEzOTg5NjY4NTRlLTA1LAogICAgICAyLjg1MzU0ODc5NTU2NjgxNmUtMDUsCiAgICAgIDIuOTU0MzYyMTgxOTE1NTEwNGUtMDUsCiAgICAgIDIuOTUxODc4ODUwODAxMzIxZS0wNSwKICAgICAgNC45MjUwOTI5Nzk3ODc5NjA0ZS0wNSwKICAgICAgNS4yNDcyNTAyNjEzOTEyNzVlLTA1LAogICAgICA1LjEyMDQ3NDAwNTUyMzcxMTZlLTA1LAogICAgICAzLjgzNzM0MzQ5MzUyNDU3ZS0wNSwKICAgICAgNC4xNjQwOTY5OTc1MDk4NDJlLTA1LAogICAgICAzLjU4NjczMzE1OTI2NzQ5M2UtMDUsCiAgICAgIDMuNTg0ODg1ODQyNzc2NjA4NWUtMDUsCiAgICAgIDMuNTkyMjI1MjUyNzIxMDM5ZS0wNSwKICAgICAgMy4zNTk2NDg5MzU2MjA0NjllLTA1LAogICAgICAzLjE3ODQwMTU3NzE2Mjg3ZS0wNSwKICAgICAgMi40NjIzNDczNTY1ODMzMmUtMDUsCiAgICAgIDIuNTQ5Mzc2ODgxMjYxMDkzM2UtMDUsCiAgICAgIDEuNzc1NDYzMTg0MDIxNTc1OGUtMDUsCiAgICAgIDEuMTM4NzgxMTUwMDAyNzc0OGUtMDUsCiAgICAgIDIuMjMyMDA5OTUzNDYwMjUxNGUtMDYKICAgICBdCiAgICB9LAogICAgewogICAgICJlcnJvciI6IDMsCiAgICAgInNpZ25lZCI6IFsKICAgICAgMS4xOTQ5ODIxMzg5MTg3NDQ2ZS0wNSwKICAgICAgNy41NjYwNDg3MzYzMzI4MTNlLTA2CiAgICAgXQogICAgfQogICBdCiAgfSwKICAibGFtYmRhIjogewogICAidmFsdWUiOiAzLjE3NTczNDEyNjQzMTAzMzNlLTA2LAogICAidSI6IDMuMTc1NzM0MTI2NDMxMDMzNWUtMDcsCiAgICJ1bml0IjogIjEvTVBhIiwKICAgImNvbnRyaWJ1dGlvbnMiOiBbCiAgICB7CiAgICAgImVycm9yIjogNCwKICAgICAic2lnbmVkIjogWwogICAgICAzLjE3NTczNDEyNjQzMTAzMzVlLTA3CiAgICAgXQogICAgfQogICBdCiAgfSwKICAiZXhwYW5zaW9uIjogewogICAidmFsdWUiOiA5ZS0wNiwKICAgInUiOiA0ZS0wNywKICAgInVuaXQiOiAiMS9LIiwKICAgImNvbnRyaWJ1dGlvbnMiOiBbCiAgICB7CiAgICAgImVycm9yIjogNSwKICAgICAic2lnbmVkIjogWwogICAgICA0ZS0wNwogICAgIF0KICAgIH0KICAgXQogIH0KIH0KfQo=</dcc:dataBase64>
            </dcc:byteData>
          </dcc:data>
        </dcc:result>
      </dcc:results>
    </dcc:measurementResult>
  </dcc:measurementResults>
</dcc:digitalCalibrationCertificate>
